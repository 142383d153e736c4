"""The connections that Slack's requests arrive on."""
