# How a learnt game's levels are laid out.

# The measure of style is defined on 12 splits, which take about a minute.
DESIGN_SPLITS ?= 12

BENCHES += bench-design
.PHONY: bench-design
bench-design: $(addprefix $(BUILD)/tests/bench/bench_design,_control _style) $(DAEMON)
	@$(BUILD)/tests/bench/bench_design_control
	@$(BUILD)/tests/bench/bench_design_style $(DESIGN_SPLITS)
