-- The source of types.ghw:
--   ghdl -a --std=08 types.vhd && ghdl --elab-run --std=08 tb --wave=types.ghw
library ieee;
use ieee.std_logic_1164.all;

entity leaf is
  port (low : in std_logic_vector(1 downto 0));
end;

architecture empty of leaf is
begin
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_pkg.all;

entity tb is
end;

architecture run of tb is
  type state_t is (idle, busy, done);
  subtype offset_t is signed(7 downto 0);
  type packet_t is record
    valid : boolean;
    data : std_logic_vector;
  end record;
  type grid_t is array (0 to 1, 2 downto 1) of integer;
  type memory_t is array (natural range <>) of unsigned;

  signal clk : std_logic := '0';
  signal state : state_t := idle;
  signal active : state_t range busy to done := busy;
  signal offset : offset_t := to_signed(-3, 8);
  signal gain : sfixed(1 downto -2) := "1011";
  signal nibble : std_logic_vector(3 downto 0);
  signal up : bit_vector(0 to 2) := "100";
  signal packet : packet_t(data(2 downto 0)) := (false, "101");
  signal grid : grid_t := ((1, 2), (3, -4));
  signal memory : memory_t(1 to 2)(3 downto 0) := (x"9", x"c");
  signal nothing : std_logic_vector(-1 downto 0);
  signal volts : real := 0.5;
  signal delay : time := 2 ns;
  signal letter : character := 'A';
  signal word : string(1 to 4) := "go  ";
begin
  lanes : for k in 0 to 1 generate
    lane : entity work.leaf port map (nibble(2 * k + 1 downto 2 * k));
  end generate;

  process
  begin
    wait for 5 ns;
    clk <= '1';
    state <= busy;
    active <= done;
    offset <= offset + 5;
    nibble <= "10LH";
    packet.valid <= true;
    volts <= 1.25;
    word <= "stop";
    wait for 5 ns;
    clk <= '0';
    wait for 5 ns;
    clk <= '1';
    state <= done;
    wait;
  end process;
end;
