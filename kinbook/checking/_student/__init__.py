"""A student's own copy of the course: their id, their marks so far, and handing in."""
