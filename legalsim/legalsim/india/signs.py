"""What shows a text to be Indian."""

import re

SIGNS = re.compile(r"\b(?:India|INDIA|SCC|AIR|S\.C\.R|High Court|HIGH COURT|Hon'ble|HON'BLE|Rs\.)")
