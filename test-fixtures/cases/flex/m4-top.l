%top{
#define FIRST(a, i) a[i[0]]
/* ^ error syntax-error: fails on ]] in %top. Write ] ] instead */
}
%%
.|\n ;
