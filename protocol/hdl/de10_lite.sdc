create_clock -name clk -period 20 [get_ports clk]
derive_clock_uncertainty

# The inputs go through synchronisers, and the outputs are timed in whole periods.
set_false_path -from [get_ports {sdx sclk lcd_select score_select txclk key_rows_n[*]}]
set_false_path -to [all_outputs]
