// The sentences of cdScript. One token decides every choice but "else". Numbers and conditions share
// one ladder of ranks, so that a bracket needs no lookahead; the checker tells them apart. Only
// statement and expression recurse, which lets ScriptParser bound the depth of the stack.
parser grammar CdParser;

options { tokenVocab = CdLexer; }

script   : MODE? (statements+=statement | PERIOD | strayEnds+=END)* EOF;
sequence : (statements+=statement | PERIOD)*;

statement
  : (SET | DEFAULT) target TO value=expression                            # assignment
  | (BLOCK | COLON) sequence closer=(END | EOF)                           # group
  | IF test=expression THEN yes=statement (PERIOD? ELSE no=statement)?    # branch
  | DO sequence UNTIL test=expression                                     # loop
  | ITERATE value=expression (ON target)? UNTIL test=expression           # iteration
  | REPEAT count=expression TIMES body=statement                          # repetition
  | FOR name=NAME IN values+=expression (COMMA values+=expression)*
    body=statement                                                        # enumeration
  | (PAR | DYN) body=statement                                            # inPlane
  | FLAG                                                                  # flagging
  | REPORT value=expression                                               # reporting
  | (SUCCEED | FAIL)                                                      # verdict
  | REDUCE target MOD modulus=expression                                  # reduction
  | PROBE kind=NAME? title=STRING body=statement                          # probing
  ;

target : names+=NAME | OPEN names+=NAME COMMA names+=NAME CLOSE;

// From the loosest rank to the tightest.
expression  : parts+=conjunction (operators+=(OR | XOR) parts+=conjunction)*;
conjunction : parts+=negation (AND parts+=negation)*;
negation    : nots+=NOT* relation;
relation
  : left=sum
    ( verb=ESCAPES (PAST radius=sum)?
    | verb=(VANISHES | STOPS | CYCLES)
    | verb=(EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL) right=sum
    )?
  ;
sum         : parts+=product (operators+=(PLUS | MINUS) parts+=product)*;
product     : parts+=signed (operators+=(STAR | SLASH | JUXTAPOSED) parts+=signed)*;
signed      : signs+=(PLUS | MINUS)* power;
power       : base=application (CARET signs+=(PLUS | MINUS)* exponent=application | raised=SUPERSCRIPT)?;
application : (prefixes+=FUNCTION prefixes+=(PLUS | MINUS)*)* operand;
operand
  : NUMBER
  | IMAGINARY
  | NAME
  | OPEN inner=expression (COMMA second=expression)? CLOSE
  | OPEN_BAR inner=expression CLOSE_BAR
  ;
