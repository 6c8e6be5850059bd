x,y,z
0
x+y+z,
x*y+y*z+z*x,
x*y*z-1
