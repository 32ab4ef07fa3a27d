-- Scans a matrix of up to 4x4 keys, and gives the code of each press: column * 4 + row.
-- Each key is debounced by itself, so one may be pressed before another is released.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.slcdc_pkg.all;

entity keypad_scanner is
    generic (clock_hz : positive);
    port (
        clk : in std_logic;
        rows_n : in std_logic_vector(3 downto 0); -- straight from the pins, which are pulled up
        column : out natural range 0 to 3; -- the one to pull low
        code : out key_code;
        pressed : out std_logic -- high for one period, in which code is valid
    );
end entity;

architecture rtl of keypad_scanner is
    constant KEYS : positive := 16;
    -- A scan takes a millisecond, and a level counts once this many in a row have seen it.
    constant PERIODS_A_KEY : positive := clock_hz / (1000 * KEYS);
    constant STEADY_SCANS : positive := 5;

    type scan_counts is array (0 to KEYS - 1) of natural range 0 to STEADY_SCANS - 1;

    signal levels : std_logic_vector(rows_n'range);
    signal timer : natural range 0 to PERIODS_A_KEY - 1 := 0;
    signal key : natural range 0 to KEYS - 1 := 0;
    signal steady_levels : std_logic_vector(0 to KEYS - 1) := (others => '1');
    signal scans_differing : scan_counts := (others => 0);
    signal found : std_logic := '0';
    signal found_code : key_code := (others => '0');
begin
    sync_rows : for row in rows_n'range generate
        sync : entity work.synchroniser port map (clk, rows_n(row), levels(row));
    end generate;

    -- A key is read at the end of its time, when the rows have followed the column.
    scan : process (clk)
    begin
        if rising_edge(clk) then
            found <= '0';
            if timer < PERIODS_A_KEY - 1 then
                timer <= timer + 1;
            else
                timer <= 0;
                key <= (key + 1) mod KEYS;
                scans_differing(key) <= 0;
                if levels(key mod 4) /= steady_levels(key) then
                    if scans_differing(key) < STEADY_SCANS - 1 then
                        scans_differing(key) <= scans_differing(key) + 1;
                    else
                        steady_levels(key) <= levels(key mod 4);
                        found <= not levels(key mod 4);
                        found_code <= std_logic_vector(to_unsigned(key, key_code'length));
                    end if;
                end if;
            end if;
        end if;
    end process;

    column <= key / 4;
    code <= found_code;
    pressed <= found;
end architecture;
