/* Binary files that people have their matrices in, each with the line that turns it into text. */
#include "format/scan/scanner.h"

#include "base/memory.h"

#define SIGNATURE(bytes) bytes, sizeof(bytes) - 1
#define FROM_MATLAB "load FILE; [i, j, v] = find(H); dlmwrite('H.txt', [i j v; size(H) 0], 'precision', 9)"

static const struct {
    const char *signature;
    size_t length;
    const char *kind;
    const char *remedy;
} kinds[] = {
    {SIGNATURE("MATLAB 5.0 MAT"), "a binary MATLAB file", FROM_MATLAB},
    {SIGNATURE("MATLAB 7.3 MAT"), "a binary MATLAB file", FROM_MATLAB},
    {SIGNATURE("Octave-1-"), "a binary Octave file", "load FILE; save -text H.txt H"},
    {SIGNATURE("\x93NUMPY"), "a binary numpy file (.npy)",
     "numpy.savetxt('H.txt', numpy.load(FILE), fmt='%d')"},
    {SIGNATURE("PK\x03\x04"), "a zip archive, such as a .npz file of numpy or scipy, or a spreadsheet",
     "scipy.io.mmwrite('H.mtx', scipy.sparse.load_npz(FILE)), or numpy.savetxt('H.txt', "
     "numpy.load(FILE)['H'], "
     "fmt='%d'), or save the sheet as CSV"},
    {SIGNATURE("\x89HDF"), "an HDF5 file", "numpy.savetxt('H.txt', h5py.File(FILE)['H'], fmt='%d')"},
    {SIGNATURE("\x80G\0\0"), "a generator file of Neal's programs", "the .pchk file that it was made from"},
    {SIGNATURE("\x1f\x8b"), "compressed with gzip", "gzip -dc FILE"},
    {SIGNATURE("BZh9"), "compressed with bzip2", "bzip2 -dc FILE"},
    {SIGNATURE("\xfd\x37zXZ"), "compressed with xz", "xz -dc FILE"},
};

bool ldpc_refuse_foreign_file(ldpc_text *text)
{
    for (size_t i = 0; i < LDPC_COUNT(kinds); i++) {
        if (ldpc_text_starts_with(text, kinds[i].signature, kinds[i].length)) {
            return LDPC_TEXT_FAIL_AT(text, 1, "this is %s; to get a matrix that can be read, use: %s",
                                     kinds[i].kind, kinds[i].remedy);
        }
    }
    return true;
}
