// The words and symbols of cdScript. Every character belongs to some token, so lexing cannot fail.
// montel.script.Tokens settles what depends on a token's neighbours.
lexer grammar CdLexer;

options { caseInsensitive = true; }

// Made by Tokens: "2i", the product in "3z", and the two sides of "|z|".
tokens { IMAGINARY, JUXTAPOSED, OPEN_BAR, CLOSE_BAR }

// Reserved words.
SET      : 'set';
TO       : 'to';
BLOCK    : 'block';
END      : 'end';
IF       : 'if';
THEN     : 'then';
ELSE     : 'else';
DO       : 'do';
UNTIL    : 'until';
ITERATE  : 'iterate';
ON       : 'on';
REPEAT   : 'repeat';
TIMES    : 'times';
PAR      : 'par';
DYN      : 'dyn';
AND      : 'and';
OR       : 'or';
XOR      : 'xor';
ESCAPES  : 'escapes';
VANISHES : 'vanishes';
STOPS    : 'stops';

// Words that are names in a script that assigns them. A new word goes here, before NAME.
DEFAULT  : 'default';
REPORT   : 'report';
SUCCEED  : 'succeed';
FAIL     : 'fail';
REDUCE   : 'reduce';
PROBE    : 'probe';
MOD      : 'mod';
NOT      : 'not' | '~' | '¬';
CYCLES   : 'cycles';
FOR      : 'for';
IN       : 'in';
PAST     : 'past';
FUNCTION
  : 'exp' | 'log' | 'sqrt' | 'sin' | 'cos' | 'tan' | 'sinh' | 'cosh' | 'tanh'
  | 'arcsin' | 'arccos' | 'arctan' | 're' | 'im' | 'arg' | 'abs' | 'bar' | 'conj'
  | 'diff' | 'critical' | 'roots'
  ;

NAME options { caseInsensitive = false; } : [\p{L}] [\p{L}0-9_]*;

NUMBER      : (DIGITS ('.' DIGITS)? | '.' DIGITS) ('e' [+\-−]? DIGITS)?;
SUPERSCRIPT : '⁻'? [⁰¹²³⁴⁵⁶⁷⁸⁹]+;
FLAG        : '[' ~[[\]]* ']';
STRING      : ["“”„] ~["“”„\r\n]* ["“”] | '‘' ~[‘’\r\n]* '’';
MODE        : '{' BLANK* ('real' | 'complex') BLANK* '}';

PLUS          : '+';
MINUS         : [\-−–];
STAR          : [*×·⋅∗];
SLASH         : [/÷∕];
CARET         : '^';
EQUAL         : '=';
LESS          : '<';
LESS_EQUAL    : '<=' | [≤⩽];
GREATER       : '>';
GREATER_EQUAL : '>=' | [≥⩾];
OPEN          : '(';
CLOSE         : ')';
BAR           : [|∣];
COMMA         : ',';
COLON         : ':';
PERIOD        : '.';

SPACE   : BLANK+ -> skip;
COMMENT : '//' ~[\r\n\u0085\u2028\u2029]* -> channel(HIDDEN);
INVALID : [\uD800-\uDBFF] [\uDC00-\uDFFF] | .;

fragment DIGITS : [0-9]+;
fragment BLANK  : [\p{White_Space}\u200B\u2060\uFEFF];

// Tokens enters this mode at a "(" that stands where a sentence may begin.
mode IN_COMMENT;

COMMENT_OPEN  : '(' -> pushMode(IN_COMMENT), type(COMMENT), channel(HIDDEN);
COMMENT_CLOSE : ')' -> popMode, type(COMMENT), channel(HIDDEN);
COMMENT_TEXT  : ~[()]+ -> type(COMMENT), channel(HIDDEN);
