"""伝達文, 発令の判断 and 警戒レベル: one modal that turns from page to page."""
