.PHONY: pictures

# Redraws docs/problem.svg and docs/keep.svg from the library's answers. `make test` checks that they are current.
pictures:
	DISPERSION_REFRESH_PICTURES=1 $(CARGO) test --test pictures
