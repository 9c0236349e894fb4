%tokn A
// ^ error syntax-error: Did you mean %token?
%%
s: A;
