"""The phrases by which a judgment is detected to be Indian."""

import re

DISTINCTIVE_PHRASES = re.compile(r"\b(?:India|INDIA|SCC|AIR|S\.C\.R|High Court|HIGH COURT|Hon'ble|HON'BLE|Rs\.)")
