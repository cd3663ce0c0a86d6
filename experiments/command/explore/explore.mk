# The shared plot style and explore's templates, compiled into the command.

EXPLORE_ASSETS = plots/style.gp $(wildcard plots/explore/*)

$(BUILD)/assets.c: experiments/command/explore/embed.sh $(EXPLORE_ASSETS)
	$(call step,EMBED) mkdir -p $(@D) && sh $^ >$@.tmp && mv $@.tmp $@

$(BUILD)/blfa $(COMMAND_ARCHIVE): $(call objects,$(BUILD)/assets.c)
