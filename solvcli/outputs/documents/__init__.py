"""Pages from Jinja templates, and PDF and Word made from those pages."""
