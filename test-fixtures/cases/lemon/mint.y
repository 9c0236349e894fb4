// no diagnostics
%trace {> }
%token_type {i64}
%default_type i64
%start_symbol Total.
%left PLUS.
%left TIMES
%fallback NUM ZERO.

Total ::= Sum(n). n
Sum ::= Sum(a) PLUS Sum(b). a + b // The rest of the line is the action.
Sum ::= Sum(a) TIMES Sum(b). {
    if a == 0 { 0 } else { a * b }
}
Sum ::= NUM(n). n.abs()
%code {
    fn first<'a>(text: &'a str) -> &'a str { text }
}
