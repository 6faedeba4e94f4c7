"""The web pages and the JSON API, as one Flask application. HTTP requests go in; HTML, JSON and files come out.

Start with `app`, which builds the application. `pages` and `api` list their routes, and both read a request model
from the HTTP request with `inputs`. The pages' HTML is in `templates`, and their scripts and styles are in `static`.
"""
