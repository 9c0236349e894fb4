%%
s: a { use($2, $3); }
// ^ error invalid-reference: out of range
 | a a { use($a); }
// ^ error invalid-reference: ambiguous
 | 'y' a[first] { use($a); }
// ^ error invalid-reference: [first]
 | 'z' { use($a); } a
// ^ error invalid-reference: not known yet
 ;
a: 'x';
