// error: 'rows' of the top function (@top) holds a pointer
int top(int **rows) { return rows[1][2]; } // @top
