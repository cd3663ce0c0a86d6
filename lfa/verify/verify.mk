.PHONY: verify
verify: $(BLFA) ## check the article's lemmas and propositions by machine
	@$(BLFA) verify
