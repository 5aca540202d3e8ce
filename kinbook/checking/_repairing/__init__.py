"""Small edits of a student's source, each of which would mend one kind of slip."""
