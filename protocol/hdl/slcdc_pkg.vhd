-- Types and times that the parts share.
library ieee;
use ieee.std_logic_1164.all;

package slcdc_pkg is
    type parity_kind is (even, odd, none);
    type level_kind is (low, high);

    -- SCLK holds a level, and SDX stays after SCLK rises, for as little as 500 ns. A synchroniser
    -- may see an edge one period late, so two periods must fit into that time.
    constant MIN_CLOCK_HZ : positive := 4_000_000;

    constant SCORE_DIGITS : positive := 6;
    constant SCORE_COMMAND_BITS : positive := 3;

    -- Segment a is bit 0, and g is bit 6.
    subtype segments is std_logic_vector(6 downto 0);
    type segments_array is array (0 to SCORE_DIGITS - 1) of segments;

    subtype key_code is std_logic_vector(3 downto 0);

    -- The fewest clock periods that last at least the given time.
    function periods(nanoseconds, clock_hz : positive) return positive;
end package;

package body slcdc_pkg is
    function periods(nanoseconds, clock_hz : positive) return positive is
        -- In kilohertz, so that the product fits into an integer.
        constant CLOCK_KHZ : positive := (clock_hz - 1) / 1000 + 1;
    begin
        return (nanoseconds * CLOCK_KHZ - 1) / 1_000_000 + 1;
    end function;
end package body;
