%%
s: s 'x';
// ^ error empty-language
