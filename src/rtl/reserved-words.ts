// The words that cannot name a signal, by language.

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Verilog and SystemVerilog, with the few that Icarus and Verilator add. */
export const verilogWords = words(`
  accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin
  bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking
  cmos config const constraint context continue cover covergroup coverpoint cross deassign default defparam
  design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction
  endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence
  endspecify endtable endtask enum event eventually expect export extends extern final first_match for force
  foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins
  illegal_bins implements implies import incdir include initial inout input inside instance int integer
  interconnect interface intersect join join_any join_none large let liblist library local localparam logic
  longint macromodule mailbox matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority
  process program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure
  rand randc randcase randomize randsequence rcmos real realtime ref reg reject_on release repeat restrict
  return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared
  semaphore sequence shortint shortreal showcancelled signed small soft solve specify specparam static std
  string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task
  this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type
  typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait
  wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor
`);

/** In lower case, with the library names that a signal must not hide. */
export const vhdlWords = words(`
  abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body
  boolean buffer bus case component configuration constant context cover default disconnect downto else elsif
  end entity exit fairness falling_edge file for force function generate generic group guarded ieee if impure
  in inertial inout integer is label library linkage literal loop map mod nand natural new next nor not null
  of on open or others out package parameter port postponed procedure process property protected pure range
  record register reject release rem report resize restrict restrict_guarantee return rising_edge rol ror
  select sequence severity shared shift_left shift_right signal signed sla sll sra srl std std_logic
  ram_style rom_style srl_style std_logic_vector string strong subtype then to to_integer to_signed to_unsigned transport type unaffected units
  unsigned until use variable vmode vprop vunit wait when while with work xnor xor
`);

/** Legal in both HDLs, but Verilator warns of a port so named, as it clashes with C++ or SystemC. */
export const cppWords = words(`
  abort alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector bitand bitor
  catch cdecl char char16_t char32_t compl complex concept const_cast const_iterator const_reference
  constexpr decltype delete deque double dynamic_cast explicit false far float friend goto huge inline
  interrupt iterator list long mutable namespace near noexcept not_eq nullptr operator or_eq override pascal
  private public queue reference reinterpret_cast requires sc_clock sc_in sc_inout sc_out sc_signal sensitive
  sensitive_neg sensitive_pos set short sizeof stack static_assert static_cast switch synchronized template
  thread_local throw transaction_safe transaction_safe_dynamic true try type_info typeid typename uint16_t
  uint32_t uint8_t using vector volatile wchar_t xor_eq
`);
