-- Queues keys and sends them on the host's clock. TXD goes low while a key waits. Just before each
-- of seven rising edges of TXCLK it is 0, 1, the code from its lowest bit, and 0.
-- A key that finds the queue full is dropped.
library ieee;
use ieee.std_logic_1164.all;
use work.slcdc_pkg.all;

entity key_transmitter is
    port (
        clk : in std_logic;
        code : in key_code;
        pressed : in std_logic; -- high for one period, in which code is valid
        txclk : in std_logic; -- straight from the pin
        txd : out std_logic
    );
end entity;

architecture rtl of key_transmitter is
    constant FRAME_BITS : positive := 7;
    constant PLACES : positive := 16; -- one stays empty, which tells a full queue from an empty one

    type code_array is array (0 to PLACES - 1) of key_code;

    signal queue : code_array := (others => (others => '0'));
    signal oldest, free : natural range 0 to PLACES - 1 := 0;
    signal frame : std_logic_vector(FRAME_BITS - 1 downto 0) := (others => '1');
    signal bits_left : natural range 0 to FRAME_BITS := 0;
    signal clock, sending, was_sending : std_logic;
    signal clock_before : std_logic := '0';
begin
    -- An edge is seen late. It counts only if the frame had begun when the host made it, or a key
    -- that arrives just then would lose its first bit unread.
    sending <= '1' when bits_left > 0 else '0';
    sync_txclk : entity work.synchroniser port map (clk, txclk, clock);
    delay_alike : entity work.synchroniser port map (clk, sending, was_sending);
    clock_before <= clock when rising_edge(clk);

    store : process (clk)
    begin
        if rising_edge(clk) then
            if pressed = '1' and (free + 1) mod PLACES /= oldest then
                queue(free) <= code;
                free <= (free + 1) mod PLACES;
            end if;
        end if;
    end process;

    send : process (clk)
    begin
        if rising_edge(clk) then
            if bits_left = 0 then
                if oldest /= free and clock = '0' then
                    frame <= '0' & queue(oldest) & "10";
                    bits_left <= FRAME_BITS;
                    oldest <= (oldest + 1) mod PLACES;
                end if;
            elsif was_sending = '1' and clock = '1' and clock_before = '0' then
                frame <= '1' & frame(frame'high downto 1);
                bits_left <= bits_left - 1;
            end if;
        end if;
    end process;

    txd <= frame(0);
end architecture;
