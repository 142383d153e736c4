"""What a link opens. A page is drawn from parts, which hold the same blocks as Slack gets."""
