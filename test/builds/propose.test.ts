import assert from 'node:assert/strict';
import { parse } from 'jsonc-parser';
import { planBuilds } from '../../server/src/features/builds/plan';
import { runToEnd } from '../../server/src/text/task';
import { Files } from '../../server/src/workspace/files';

/** Each name among `sources` is an empty grammar or lexer. */
function planFor(sources, written) {
  const texts = new Map(
    [...sources.split(' ').map((name) => [name, '']), ...Object.entries(written)].map(([name, text]) => [
      `/p/${name}`,
      text,
    ]),
  );
  const disk = {
    stamp: (path) => (texts.has(path) ? '' : undefined),
    read: (path) => texts.get(path),
    list: () => [],
  };
  return runToEnd(planBuilds(new Files(disk), '/p', [...texts.keys()]));
}

const buildsFor = (sources, written) => parse(planFor(sources, written).text).builds ?? {};

describe('proposed builds', () => {
  it("come from CMake's targets, with the variables of the folders above", () => {
    const builds = buildsFor('src/parse.y src/scan.l', {
      'CMakeLists.txt': `set(FLAGS "-Wall") # -Werror
        if(BISON_VERSION VERSION_GREATER "3.5")
          string(APPEND FLAGS " -Dparse.error=detailed")
        else()
          set(FLAGS "-Dparse.error=verbose")
        endif()`,
      'src/CMakeLists.txt': `#[[ BISON_TARGET(Old parse.y old.c COMPILE_FLAGS -y) ]]
        BISON_TARGET(Parser parse.y \${CMAKE_CURRENT_BINARY_DIR}/parse.c
          COMPILE_FLAGS "\${FLAGS} \${EXTRA}" DEFINES_FILE parse.h)
        flex_target(Scanner "\${PROJECT_SOURCE_DIR}/src/scan.l" scan.c OPTIONS -i -Cf)`,
    });
    assert.deepEqual(builds, {
      'src/parse.y': 'bison -d -Wall -Dparse.error=detailed',
      'src/scan.l': 'flex -i -Cf',
    });
  });

  it("come from CMake's custom commands and loops", () => {
    const builds = buildsFor('sql.y a.l b.l other/c.l', {
      'CMakeLists.txt': `add_custom_command(OUTPUT sql.c COMMAND $<TARGET_FILE:lemon> ARGS -DWIDE sql.y DEPENDS lemon)
        foreach(name a b)
          add_custom_command(OUTPUT \${name}.c COMMAND \${FLEX_EXECUTABLE} -8 -o \${name}.c \${name}.l)
        endforeach()`,
    });
    assert.deepEqual(builds, { 'sql.y': 'lemon -DWIDE', 'a.l': 'flex -8', 'b.l': 'flex -8' });
  });

  it("come from Automake's sources, with a target's own flags in place of the common ones", () => {
    const builds = buildsFor('a.y lib/b.y scan.l unused.y', {
      'Makefile.am':
        'AM_YFLAGS = -d \\\n  -Wno-yacc\nAM_LFLAGS = -i\nmain_SOURCES = a.y scan.l\ninclude lib/local.mk\n',
      'lib/local.mk': 'libb_a_SOURCES = %D%/b.y\nlibb_a_YFLAGS = -p b_\n',
      Makefile: 'a.c: a.y\n\tbyacc a.y\n',
    });
    assert.deepEqual(builds, {
      'a.y': 'bison -y -d -Wno-yacc',
      'lib/b.y': 'bison -y -p b_',
      'scan.l': 'flex -i',
    });
  });

  it("come from Make's rules for one file, its patterns and its built-in rules", () => {
    const builds = buildsFor('own.y src/gram.y src/other.y scan.l', {
      'common.mk': 'BISON ?= bison\n%.c: %.y\n\t@echo bison $<\n\t$(Q)$(BISON) $(BISONFLAGS) -o $@ $<\n',
      'src/Makefile':
        'include $(top)/common.mk\nOBJS = gram.o other.o\ngram.c: BISONFLAGS += --defines=gram.h\n',
      Makefile: `LFLAGS := -7\nall: scan.o\nown.c: own.y\n\tmkdir -p out && bison -D'api.prefix={a b}' $< 2>log\n`,
    });
    assert.deepEqual(builds, {
      'own.y': "bison '-Dapi.prefix={a b}'",
      'src/gram.y': 'bison -d',
      'src/other.y': 'bison',
      'scan.l': 'lex -7',
    });
  });

  it("come from Meson's custom targets and generators", () => {
    const builds = buildsFor('src/gram.y src/a.l src/b.l', {
      'meson.build': `yacc = find_program('bison', 'win_bison')
        flags = ['-Wall']
        flags += '-Dlr.type=' + 'ielr'
        kw = {'command': [yacc, flags, '-o', '@OUTPUT0@', '@INPUT@']}`,
      'src/meson.build': `custom_target('gram', input: files('gram.y'), kwargs: kw)
        lgen = generator(find_program('flex'),
          output : '@PLAINNAME@.c',  # a comment
          arguments : ['-i', '--outfile=@OUTPUT@', '@INPUT@'])
        executable('x', lgen.process('a.l', 'b.l'))`,
    });
    assert.deepEqual(builds, {
      'src/gram.y': 'bison -Wall -Dlr.type=ielr',
      'src/a.l': 'flex -i',
      'src/b.l': 'flex -i',
    });
  });

  it('are not guessed where the rule is out of sight', () => {
    const plan = planFor('a.y b.y', {
      Makefile: 'OBJS = a.o\ninclude $(PGXS)\nb.c: b.y\n\t./generate.sh b.y\n',
    });
    assert.deepEqual([plan.builds, plan.missing], [[], ['/p/a.y', '/p/b.y']]);
  });

  it('end on variables that refer to themselves, and on text that is no build file', () => {
    const doubling = 'set(A "${A}${A}x")\n'.repeat(80);
    const written = {
      Makefile: 'A = $(A)$(A)$(A)$(A) $(B\ninclude Makefile\na.c: a.y\n\tbison $(A) -d a.y\n',
      'CMakeLists.txt': `)) ${doubling} set() list(APPEND) bison_target() "`,
      'meson.build': `a = 'x'\n${'a = a + a\n'.repeat(80)}${'['.repeat(100_000)} . '`,
    };
    assert.match(buildsFor('a.y', written)['a.y'], /^bison/);
  });

  it('keep the comments and the builds that legwork.json has', () => {
    const text = '{\n\t// Ours.\n\t"builds": {\n\t\t"a.*": "byacc"\n\t},\n\t"exclude": ["c.y"]\n}\n';
    const plan = planFor('a.y b.y c.y', { 'Makefile.am': 'x_SOURCES = a.y b.y c.y', 'legwork.json': text });
    assert.equal(plan.text, text.replace('"byacc"', '"byacc",\n\t\t"b.y": "bison -y"'));
    assert.match(planFor('a.y', { 'legwork.json': '{ "builds": ' }).message, /not valid JSON/);
  });
});
