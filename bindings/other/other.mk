.PHONY: test-other-languages

# Needs the Debian packages pkg-config default-jdk-headless libjna-java mono-mcs gnucobol, and Node.js with
# npm and a registry for it (the packages nodejs and npm, where the machine has no Node.js of its own).
test-other-languages: ## Test the examples in Java, C#, JavaScript and COBOL
	+MAKE='$(MAKE)' sh bindings/other/test.sh
