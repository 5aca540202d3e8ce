"""What a wrong answer's results show of its mistake. This alone decides the mark."""
