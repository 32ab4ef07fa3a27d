-- Plays standard input into the top level's keypad, and prints what the host would read.
-- In:  the level of txclk, the contacts of keys 15 to 0 as bits, then how many ns to hold.
-- Out: the level of txd just before each rising edge of txclk.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity keys is
    generic (clock_hz : positive := 50_000_000);
end entity;

architecture bench of keys is
    signal clk, txclk : std_logic := '0';
    signal txd : std_logic;
    signal closed : std_logic_vector(15 downto 0) := (others => '0');
    signal rows_n, columns_n : std_logic_vector(3 downto 0);
    signal finished : boolean := false;
begin
    clk <= not clk after 0.5 sec / clock_hz when not finished;

    board : entity work.de10_lite
        generic map (clock_hz => clock_hz)
        port map (clk => clk, sdx => '0', sclk => '0', lcd_select => '1', score_select => '1',
                  txclk => txclk, txd => txd, key_rows_n => rows_n, key_columns_n => columns_n);

    matrix : process (closed, columns_n)
    begin
        rows_n <= "1111";
        for key in closed'range loop
            assert columns_n(key / 4) /= '1' report "two keys of one row would short this column";
            if closed(key) = '1' and columns_n(key / 4) = '0' then
                rows_n(key mod 4) <= '0';
            end if;
        end loop;
    end process;

    play : process
        variable text, reading : line;
        variable clock : std_logic;
        variable contacts : std_logic_vector(closed'range);
        variable hold_ns : natural;
    begin
        while not endfile(input) loop
            readline(input, text);
            read(text, clock);
            read(text, contacts);
            read(text, hold_ns);
            if clock = '1' and txclk = '0' then
                write(reading, to_string(txd));
            end if;
            txclk <= clock;
            closed <= contacts;
            wait for hold_ns * 1 ns;
        end loop;
        writeline(output, reading);
        finished <= true;
        wait;
    end process;
end architecture;
