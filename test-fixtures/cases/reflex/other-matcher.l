%option matcher=pcre2_perl
%%
[a-z]+?      return NAME;
// ^ info inexact-pattern: the matcher pcre2_perl
a            return A;
(?<=x)y      return Y;
(?<=x)y      return AGAIN;
// ^ warning unreachable-token: line 6 has the same pattern
