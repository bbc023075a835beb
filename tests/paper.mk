.PHONY: counted-work

# The table of docs/algorithms.md. It is a unit test, because the library exports no counters.
counted-work:
	$(CARGO) test --lib paper::tests::counted_work -- --ignored --nocapture

bench: counted-work
