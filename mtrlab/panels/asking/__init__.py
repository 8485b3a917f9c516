"""A panel that asks first: a question, the network beside a covered result, and editing in place.

`view.py` is what one of the course's steps fills in, and `page.py` runs it.
"""
