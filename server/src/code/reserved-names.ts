import type { CodeLanguage } from './literals';

// The names that generated code, or the language that it is in, has a use for.

/** C's and C++'s together, since a C parser is often compiled as C++. */
const C_KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue
  decltype default delete do double dynamic_cast else enum explicit export extern false float for friend
  goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private
  protected public register reinterpret_cast requires restrict return short signed sizeof static
  static_assert static_cast struct switch template this thread_local throw true try typedef typeid
  typename typeof typeof_unqual union unsigned using virtual void volatile while xor xor_eq`;
const JAVA_KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do
  double else enum extends false final finally float for goto if implements import instanceof int
  interface long native new null package private protected public return short static strictfp super
  switch synchronized this throw throws transient true try void volatile while`;
const D_KEYWORDS = `abstract alias align asm assert auto bool break byte case cast catch cdouble cent cfloat
  char class const continue creal dchar debug default delegate delete deprecated do double else enum
  export extern false final finally float for foreach foreach_reverse function goto idouble if ifloat
  immutable import in inout int interface invariant ireal is lazy long macro mixin module new nothrow null
  out override package pragma private protected public pure real ref return scope shared short static
  struct super switch synchronized template this throw true try typeid typeof ubyte ucent uint ulong union
  unittest ushort version void wchar while with`;
/** With the predeclared names that a generated parser uses. */
const GO_KEYWORDS = `any append bool break byte cap case chan const continue copy default defer else error
  fallthrough false for func go goto if import init int int16 int32 int8 interface len main make map new
  nil package panic range return rune select string struct switch true type uint uint8 var`;

/** Of the C and POSIX headers that parsers and scanners include. */
const LIBRARY_MACROS = `AIO_PRIO_DELTA_MAX BC_BASE_MAX BC_DIM_MAX BC_SCALE_MAX BC_STRING_MAX BIG_ENDIAN
  BUFSIZ BYTE_ORDER CHARCLASS_NAME_MAX CHAR_BIT CHAR_MAX CHAR_MIN COLL_WEIGHTS_MAX DELAYTIMER_MAX E2BIG
  EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN EALREADY EBADE EBADF EBADFD EBADMSG EBADR
  EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK
  EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM
  EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR EISNAM EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT
  EL2NSYNC EL3HLT EL3RST ELIBACC ELIBBAD ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK
  EMSGSIZE EMULTIHOP ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI
  ENODATA ENODEV ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT
  ENOSPC ENOSR ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP
  ENOTTY ENOTUNIQ ENXIO EOF EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO
  EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN
  ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH
  EUSERS EWOULDBLOCK EXDEV EXFULL EXIT_FAILURE EXIT_SUCCESS EXPR_NEST_MAX FD_CLR FD_ISSET FD_SET
  FD_SETSIZE FD_ZERO FILENAME_MAX FOPEN_MAX F_LOCK F_OK F_TEST F_TLOCK F_ULOCK HOST_NAME_MAX LINE_MAX
  LITTLE_ENDIAN LLONG_MAX LLONG_MIN LOGIN_NAME_MAX LONG_MAX LONG_MIN L_INCR L_SET L_XTND L_ctermid
  L_tmpnam MAX_CANON MAX_INPUT MB_CUR_MAX MB_LEN_MAX MQ_PRIO_MAX NAME_MAX NDEBUG NFDBITS NGROUPS_MAX NULL
  PATH_MAX PDP_ENDIAN PIPE_BUF PTHREAD_DESTRUCTOR_ITERATIONS PTHREAD_KEYS_MAX PTHREAD_STACK_MIN
  PTRDIFF_MAX PTRDIFF_MIN P_tmpdir RAND_MAX RE_DUP_MAX RTSIG_MAX R_OK SCHAR_MAX SCHAR_MIN SEEK_CUR
  SEEK_END SEEK_SET SEM_VALUE_MAX SHRT_MAX SHRT_MIN SIG_ATOMIC_MAX SIG_ATOMIC_MIN SIZE_MAX SSIZE_MAX
  STDERR_FILENO STDIN_FILENO STDOUT_FILENO TMP_MAX TTY_NAME_MAX UCHAR_MAX ULLONG_MAX ULONG_MAX USHRT_MAX
  WCHAR_MAX WCHAR_MIN WCONTINUED WEXITED WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED
  WINT_MAX WINT_MIN WNOHANG WNOWAIT WSTOPPED WSTOPSIG WTERMSIG WUNTRACED W_OK XATTR_LIST_MAX
  XATTR_NAME_MAX XATTR_SIZE_MAX X_OK alloca assert be16toh be32toh be64toh errno htobe16 htobe32 htobe64
  htole16 htole32 htole64 le16toh le32toh le64toh linux offsetof stderr stdin stdout unix`;
const LIBRARY_DECLARATIONS = `FILE a64l abort abs access acct alarm aligned_alloc arc4random arc4random_buf
  arc4random_uniform at_quick_exit atexit atof atoi atol atoll bcmp bcopy brk bsearch bzero calloc chdir
  chown chroot clearenv clearerr clearerr_unlocked close closefrom confstr crypt ctermid daemon div
  dprintf drand48 drand48_r dup dup2 ecvt ecvt_r endusershell erand48 erand48_r execl execle execlp execv
  execve execvp exit explicit_bzero faccessat fchdir fchown fchownat fclose fcvt fcvt_r fd_mask fd_set
  fdatasync fdopen feof feof_unlocked ferror ferror_unlocked fexecve fflush fflush_unlocked ffs ffsl ffsll
  fgetc fgetc_unlocked fgetpos fgets fileno fileno_unlocked flockfile fmemopen fopen fork fpathconf
  fprintf fputc fputc_unlocked fputs fread fread_unlocked free freopen fscanf fseek fseeko fsetpos fsync
  ftell ftello ftruncate ftrylockfile funlockfile fwrite fwrite_unlocked gcvt getc getc_unlocked getchar
  getchar_unlocked getcwd getdelim getdomainname getdtablesize getegid getentropy getenv geteuid getgid
  getgroups gethostid gethostname getline getloadavg getlogin getlogin_r getopt getpagesize getpass
  getpgid getpgrp getpid getppid getsid getsubopt getuid getusershell getw getwd imaxabs imaxdiv index
  initstate initstate_r isatty jrand48 jrand48_r l64a labs lchown lcong48 lcong48_r ldiv link linkat llabs
  lldiv lockf lrand48 lrand48_r lseek main malloc mblen mbstowcs mbtowc memccpy memchr memcmp memcpy
  memmove memset mkdtemp mkstemp mkstemps mktemp mrand48 mrand48_r nice nrand48 nrand48_r on_exit
  open_memstream optarg opterr optind optopt pathconf pause pclose perror pipe popen posix_memalign pread
  printf profil pselect putc putc_unlocked putchar putchar_unlocked putenv puts putw pwrite qecvt qecvt_r
  qfcvt qfcvt_r qgcvt qsort quick_exit rand rand_r random random_r read readlink readlinkat realloc
  reallocarray realpath remove rename renameat revoke rewind rindex rmdir rpmatch sbrk scanf seed48
  seed48_r select setbuf setbuffer setdomainname setegid setenv seteuid setgid sethostid sethostname
  setlinebuf setlogin setpgid setpgrp setregid setreuid setsid setstate setstate_r setuid setusershell
  setvbuf sleep snprintf sprintf srand srand48 srand48_r srandom srandom_r sscanf stpcpy stpncpy
  strcasecmp strcasecmp_l strcat strchr strcmp strcoll strcoll_l strcpy strcspn strdup strerror strerror_l
  strerror_r strlen strncasecmp strncasecmp_l strncat strncmp strncpy strndup strnlen strpbrk strrchr
  strsep strsignal strspn strstr strtod strtof strtoimax strtok strtok_r strtol strtold strtoll strtoq
  strtoul strtoull strtoumax strtouq strxfrm strxfrm_l symlink symlinkat sync syscall sysconf system
  tcgetpgrp tcsetpgrp tempnam tmpfile tmpnam tmpnam_r truncate ttyname ttyname_r ttyslot u_char u_int
  u_long u_short ualarm uint ulong ungetc unlink unlinkat unsetenv ushort usleep va_list valloc vdprintf
  vfork vfprintf vfscanf vhangup vprintf vscanf vsnprintf vsprintf vsscanf wcstoimax wcstombs wcstoumax
  wctomb write`;
const LIBRARY_PATTERN =
  /^(?:_[A-Z_]|(?:PRI|SCN)[diouxX](?:\d|[A-Z]{3})|U?INT\w*_(?:MAX|MIN|C|WIDTH)$)|[a-z\d]_t$/;

const SCANNER_MACROS = /^(?:BEGIN|ECHO|REJECT|INITIAL|input|unput|EOB_ACT_\w+|FLEX(?:INT)?_\w+)$/;
/** The scanner's own variables and members, which only a macro disturbs. */
const SCANNER_WORDS = `LexerError LexerInput LexerOutput arg_yyin arg_yyout b bad base buf buf_ptr c cerr
  cin cout ctor_common debug_flag dest do_action dummy_yyguts endl eof fail file find_rule gcount get
  grow_size i input_file istream max_size msg n new_buffer new_in new_out new_size num_to_alloc
  num_to_read number_to_move oerrno offset ostream ptr ptr_yy_globals rdbuf result ret_val s s1 s2 scanner
  size source std switch_streams user_defined`;

const KEYWORDS: Record<CodeLanguage, readonly [name: string, words: string]> = {
  c: ['C or C++', C_KEYWORDS],
  cpp: ['C or C++', C_KEYWORDS],
  java: ['Java', JAVA_KEYWORDS],
  d: ['D', D_KEYWORDS],
  go: ['Go', GO_KEYWORDS],
};

/** How generated code defines a name. */
export interface NameDefinition {
  /** A member is out of the way of all but macros, and a macro is in the way of every name. */
  readonly as: 'member' | 'constant' | 'macro';
  readonly language?: CodeLanguage;
  /** A scanner that Flex generates may see it. */
  readonly meetsScanner?: boolean;
  /** What stands for `yy` in the generator's own names. */
  readonly apiPrefix?: string;
}

export function refuseIdentifier(name: string): string | undefined {
  return /^[A-Za-z_]\w*$/.test(name) ? undefined : `Code needs this name, and ${name} is no C identifier.`;
}

/** Why generated code cannot define this name. */
export function refuseDefinition(name: string, definition: NameDefinition): string | undefined {
  const { as, language = 'c', meetsScanner, apiPrefix } = definition;
  const isIn = (words: string) => words.split(/\s+/).includes(name);
  const takenBy = (owner: string) => `${name} is taken by ${owner}.`;
  const [languageName, keywords] = KEYWORDS[language];
  if (isIn(keywords)) return takenBy(languageName);
  if (/^(?:yy|YY)/.test(name) || (apiPrefix && isRenamedByPrefix(name, apiPrefix)))
    return takenBy('the generated code, which keeps such names for itself');
  if (keywords !== C_KEYWORDS) return refuseIdentifier(name);
  if (isIn(LIBRARY_MACROS) || LIBRARY_PATTERN.test(name) || (as !== 'member' && isIn(LIBRARY_DECLARATIONS)))
    return takenBy('the C library');
  if (meetsScanner && (SCANNER_MACROS.test(name) || (as === 'macro' && isIn(SCANNER_WORDS))))
    return takenBy("Flex's scanner");
  return refuseIdentifier(name);
}

function isRenamedByPrefix(name: string, prefix: string): boolean {
  const after = (start: string) => (name.startsWith(start) ? name.slice(start.length) : '');
  return (
    /^(?:parse|lex|error|lval|lloc|char|debug|nerrs|tokentype)$/.test(after(prefix)) ||
    /^(?:[SL]TYPE|DEBUG|EMPTY|EOF|UNDEF|error|TOKENTYPE)$/.test(after(prefix.toUpperCase()))
  );
}
