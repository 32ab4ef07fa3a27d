-- Plays standard input into the top level, and prints every change of its outputs.
-- In:  the levels of sdx, sclk, lcd_select and score_select as four bits, then how many ns to hold.
-- Out: "lcd NS E RS D7..D0" and "hex NS HEX5 .. HEX0", in bits.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.slcdc_pkg.all;

entity replay is
    generic (
        clock_hz : positive := 50_000_000;
        lcd_data_bits : positive := 8;
        lcd_parity : parity_kind := even;
        lcd_select_level : level_kind := low;
        score_data_bits : positive := 4;
        score_parity : parity_kind := even;
        score_select_level : level_kind := low
    );
end entity;

architecture bench of replay is
    type hex_array is array (0 to 5) of std_logic_vector(7 downto 0);

    signal clk : std_logic := '0';
    signal pins : std_logic_vector(0 to 3);
    signal rs, e : std_logic;
    signal d : std_logic_vector(7 downto 0);
    signal hex : hex_array;
    signal finished : boolean := false;

    procedure print(kind, levels : string) is
        variable text : line;
    begin
        write(text, kind & " " & to_string(now / 1 ns) & " " & levels);
        writeline(output, text);
    end procedure;
begin
    clk <= not clk after 0.5 sec / clock_hz when not finished;

    board : entity work.de10_lite
        generic map (clock_hz, lcd_data_bits, lcd_parity, lcd_select_level,
                     score_data_bits, score_parity, score_select_level)
        port map (clk, pins(0), pins(1), pins(2), pins(3), rs, e, d,
                  hex(0), hex(1), hex(2), hex(3), hex(4), hex(5),
                  txclk => '0', key_rows_n => "1111");

    play : process
        variable text : line;
        variable levels : std_logic_vector(pins'range);
        variable hold_ns : natural;
    begin
        while not endfile(input) loop
            readline(input, text);
            read(text, levels);
            read(text, hold_ns);
            pins <= levels;
            wait for hold_ns * 1 ns;
        end loop;
        finished <= true after 10 us;
        wait;
    end process;

    watch_lcd : postponed process (e, rs, d)
    begin
        if now > 0 ns then
            print("lcd", to_string(e) & " " & to_string(rs) & " " & to_string(d));
        end if;
    end process;

    watch_score : postponed process (hex)
    begin
        if now > 0 ns then
            print("hex", to_string(hex(5)) & " " & to_string(hex(4)) & " " & to_string(hex(3)) &
                  " " & to_string(hex(2)) & " " & to_string(hex(1)) & " " & to_string(hex(0)));
        end if;
    end process;
end architecture;
