// no diagnostics
/* Ported from:
%name sum
%tokentype { Token }
*/
%code {
class Node
{
};
}
%%
rule
  : 'x';
