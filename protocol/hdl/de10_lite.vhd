-- Both receivers and the keypad on a Terasic DE10-Lite. The generics must agree with slcdcd.conf(5).
library ieee;
use ieee.std_logic_1164.all;
use work.slcdc_pkg.all;

entity de10_lite is
    generic (
        clock_hz : positive := 50_000_000;
        lcd_data_bits : positive := 8; -- 8 for slcdc9, 4 for slcdc5
        lcd_parity : parity_kind := even;
        lcd_select_level : level_kind := low;
        score_data_bits : positive := 4;
        score_parity : parity_kind := even;
        score_select_level : level_kind := low
    );
    port (
        clk : in std_logic;
        sdx, sclk, lcd_select, score_select : in std_logic;
        lcd_rs, lcd_e : out std_logic;
        lcd_d : out std_logic_vector(7 downto 0);
        -- Segments a to g and the decimal point, active low; hex0 is the units.
        hex0, hex1, hex2, hex3, hex4, hex5 : out std_logic_vector(7 downto 0);
        txclk : in std_logic;
        txd : out std_logic;
        key_rows_n : in std_logic_vector(3 downto 0);
        key_columns_n : out std_logic_vector(3 downto 0)
    );
end entity;

architecture rtl of de10_lite is
    signal lcd_word : std_logic_vector(lcd_data_bits downto 0);
    signal score_word : std_logic_vector(SCORE_COMMAND_BITS + score_data_bits - 1 downto 0);
    signal lcd_valid, score_valid, show, power : std_logic;
    signal score_data : std_logic_vector(score_data_bits - 1 downto 0);
    signal stage : std_logic_vector(SCORE_DIGITS - 1 downto 0);
    signal digits_n : segments_array;
    signal column : natural range 0 to 3;
    signal code : key_code;
    signal pressed : std_logic;
begin
    lcd_in : entity work.serial_receiver
        generic map (clock_hz, lcd_word'length, lcd_parity, lcd_select_level)
        port map (clk, sdx, sclk, lcd_select, lcd_word, lcd_valid);

    lcd_out : entity work.lcd_dispatcher
        generic map (clock_hz, lcd_data_bits)
        port map (clk, lcd_word, lcd_valid, lcd_rs, lcd_e, lcd_d);

    score_in : entity work.serial_receiver
        generic map (clock_hz, score_word'length, score_parity, score_select_level)
        port map (clk, sdx, sclk, score_select, score_word, score_valid);

    score_out : entity work.score_dispatcher
        generic map (score_data_bits)
        port map (clk, score_word, score_valid, score_data, stage, show, power);

    display : entity work.score_display
        generic map (score_data_bits)
        port map (clk, score_data, stage, show, power, digits_n);

    scanner : entity work.keypad_scanner
        generic map (clock_hz)
        port map (clk, key_rows_n, column, code, pressed);

    transmitter : entity work.key_transmitter
        port map (clk, code, pressed, txclk, txd);

    -- The other columns float, since two keys of one row join theirs.
    columns : for each in key_columns_n'range generate
        key_columns_n(each) <= '0' when column = each else 'Z';
    end generate;

    hex0 <= '1' & digits_n(0);
    hex1 <= '1' & digits_n(1);
    hex2 <= '1' & digits_n(2);
    hex3 <= '1' & digits_n(3);
    hex4 <= '1' & digits_n(4);
    hex5 <= '1' & digits_n(5);
end architecture;
