%%
s: item item
item 'x'
// ^ error syntax-error: Expected ":" after item
