%language "c++"
%%
s: 'x' { print(R"(")"); };
// ^ info not-portable: raw
