"""One module a format. All of them read into, and write from, `roadverify.document.Document`."""
