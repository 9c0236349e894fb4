%pure_parser
// ^ hint deprecated: %define api.pure
%error-verbose
// ^ hint deprecated: %define parse.error verbose
%name-prefix="calc"
// ^ hint deprecated: api.prefix
%define lr.default-reductions most
// ^ hint deprecated: lr.default-reduction
%term A, B
// ^ hint deprecated: comma
%binary B
// ^ hint useless-precedence: B
%%
s: A B
