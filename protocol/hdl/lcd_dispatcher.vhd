-- Turns a frame (RS, then the data lines) into one write cycle of an HD44780.
-- The frame is copied, so the next one may be shifted in meanwhile. A cycle takes at most 1.8 us
-- and frames are at least 7 us apart, so even the two nibbles of a byte need no queue.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.slcdc_pkg.all;

entity lcd_dispatcher is
    generic (
        clock_hz : positive;
        data_bits : positive -- 8 for slcdc9, 4 for slcdc5
    );
    port (
        clk : in std_logic;
        word : in std_logic_vector(data_bits downto 0);
        valid : in std_logic;
        rs, e : out std_logic;
        d : out std_logic_vector(7 downto 0) -- with 4 data bits, D0..D3 stay low
    );
end entity;

architecture rtl of lcd_dispatcher is
    -- The HD44780's times at 3 V, which also cover 5 V. E high includes the 195 ns of data set-up.
    constant E_RISES : positive := periods(60, clock_hz);
    constant E_FALLS : positive := E_RISES + periods(450, clock_hz);
    -- RS and data are held for at least 20 ns, and the ST7066U's E cycle of 1200 ns is met.
    constant DONE : positive := E_FALLS + periods(1200 - 450 - 60, clock_hz);

    signal busy : boolean := false;
    signal elapsed : positive range 1 to DONE := 1;
    signal held : std_logic_vector(word'range) := (others => '0');
    signal strobe : std_logic := '0';
begin
    assert data_bits = 4 or data_bits = 8
        report "the LCD takes 4 or 8 data bits" severity failure;

    process (clk)
    begin
        if rising_edge(clk) then
            if not busy then
                if valid = '1' then
                    held <= word;
                    elapsed <= 1;
                    busy <= true;
                end if;
            elsif elapsed = DONE then
                busy <= false;
            else
                if elapsed = E_RISES then
                    strobe <= '1';
                elsif elapsed = E_FALLS then
                    strobe <= '0';
                end if;
                elapsed <= elapsed + 1;
            end if;
        end if;
    end process;

    rs <= held(0);
    d <= std_logic_vector(shift_left(resize(unsigned(held(data_bits downto 1)), 8), 8 - data_bits));
    e <= strobe;
end architecture;
