"""Real agents from npm, each driven by a scripted model in a network and mount namespace of its own."""
