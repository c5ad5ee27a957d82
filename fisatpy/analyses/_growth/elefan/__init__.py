"""The four ways into ELEFAN, and what they share."""
