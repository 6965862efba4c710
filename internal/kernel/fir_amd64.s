//go:build !purego

#include "textflag.h"

// In every loop here, the even and the odd taps have a sum each, which halves the
// chain of dependent FMAs. All add in the same order, so they give the same bits.

// func firAVX2(dst, src, taps []float32, width int)
//
// DI: dst    SI: src    DX: taps    CX: samples left    BX: number of taps
// R8: width, the most outputs that may be computed at once
TEXT ·firAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ taps_base+48(FP), DX
	MOVQ taps_len+56(FP), BX
	MOVQ width+72(FP), R8
	CMPQ R8, $8
	JLT  scalar
	CMPQ CX, $8
	JLT  scalar
	CMPQ R8, $32
	JLT  one

four: // vectors at a time, which share the loads of the taps
	CMPQ   CX, $32
	JLT    one
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y5, Y5, Y5
	VXORPS Y6, Y6, Y6
	VXORPS Y7, Y7, Y7
	XORQ   AX, AX

fourTaps:
	VBROADCASTSS 0(DX)(AX*4), Y8
	VBROADCASTSS 4(DX)(AX*4), Y9
	VFMADD231PS  0(SI)(AX*4), Y8, Y0
	VFMADD231PS  4(SI)(AX*4), Y9, Y1
	VFMADD231PS  32(SI)(AX*4), Y8, Y2
	VFMADD231PS  36(SI)(AX*4), Y9, Y3
	VFMADD231PS  64(SI)(AX*4), Y8, Y4
	VFMADD231PS  68(SI)(AX*4), Y9, Y5
	VFMADD231PS  96(SI)(AX*4), Y8, Y6
	VFMADD231PS  100(SI)(AX*4), Y9, Y7
	ADDQ         $2, AX
	CMPQ         AX, BX
	JLT          fourTaps
	VADDPS       Y1, Y0, Y0
	VADDPS       Y3, Y2, Y2
	VADDPS       Y5, Y4, Y4
	VADDPS       Y7, Y6, Y6
	VMOVUPS      Y0, 0(DI)
	VMOVUPS      Y2, 32(DI)
	VMOVUPS      Y4, 64(DI)
	VMOVUPS      Y6, 96(DI)
	ADDQ         $128, SI
	ADDQ         $128, DI
	SUBQ         $32, CX
	JMP          four

one: // vector at a time; the last steps back, and computes some samples again
	CMPQ  CX, $8
	JGE   whole
	TESTQ CX, CX
	JEQ   done
	LEAQ  -32(SI)(CX*4), SI
	LEAQ  -32(DI)(CX*4), DI
	MOVQ  $8, CX

whole:
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	XORQ   AX, AX

oneTaps:
	VBROADCASTSS 0(DX)(AX*4), Y8
	VBROADCASTSS 4(DX)(AX*4), Y9
	VFMADD231PS  0(SI)(AX*4), Y8, Y0
	VFMADD231PS  4(SI)(AX*4), Y9, Y1
	ADDQ         $2, AX
	CMPQ         AX, BX
	JLT          oneTaps
	VADDPS       Y1, Y0, Y0
	VMOVUPS      Y0, (DI)
	ADDQ         $32, SI
	ADDQ         $32, DI
	SUBQ         $8, CX
	JMP          one

scalar:
	TESTQ  CX, CX
	JEQ    done
	VXORPS X0, X0, X0
	VXORPS X1, X1, X1
	XORQ   AX, AX

scalarTaps:
	VMOVSS      0(DX)(AX*4), X8
	VMOVSS      4(DX)(AX*4), X9
	VFMADD231SS 0(SI)(AX*4), X8, X0
	VFMADD231SS 4(SI)(AX*4), X9, X1
	ADDQ        $2, AX
	CMPQ        AX, BX
	JLT         scalarTaps
	VADDSS      X1, X0, X0
	VMOVSS      X0, (DI)
	ADDQ        $4, SI
	ADDQ        $4, DI
	DECQ        CX
	JMP         scalar

done:
	VZEROUPPER
	RET

// The vector at index n of lastLanes keeps the last n lanes, and zeroes the others.
DATA lastLanes<>+32(SB)/8, $-1
DATA lastLanes<>+40(SB)/8, $-1
DATA lastLanes<>+48(SB)/8, $-1
DATA lastLanes<>+56(SB)/8, $-1
GLOBL lastLanes<>(SB), RODATA|NOPTR, $64

// EIGHT_TAPS leaves in Y0 the outputs from index AX, and stores them to dst. Loads
// that straddle cache lines are the bottleneck, so half of the eight input vectors
// are spliced from the other half.
#define EIGHT_TAPS \
	VMOVUPS     0(SI)(AX*4), Y2  \
	VMOVUPS     12(SI)(AX*4), Y3 \
	VMOVUPS     16(SI)(AX*4), Y4 \
	VMOVUPS     28(SI)(AX*4), Y5 \
	VPALIGNR    $4, Y2, Y4, Y1   \
	VPALIGNR    $8, Y2, Y4, Y6   \
	VMULPS      Y2, Y7, Y0       \
	VMULPS      Y1, Y8, Y1       \
	VFMADD231PS Y6, Y9, Y0       \
	VFMADD231PS Y3, Y10, Y1      \
	VPALIGNR    $8, Y3, Y5, Y2   \
	VPALIGNR    $12, Y3, Y5, Y6  \
	VFMADD231PS Y4, Y11, Y0      \
	VFMADD231PS Y2, Y12, Y1      \
	VFMADD231PS Y6, Y13, Y0      \
	VFMADD231PS Y5, Y14, Y1      \
	VADDPS      Y1, Y0, Y0       \
	VMOVUPS     Y0, (DI)(AX*4)

// func recirculate8AVX2(sum, dst, src []float32, taps *[8]float32)
//
// There are at least eight samples, and none depends on the seven before it.
//
// BX: sum    DI: dst    SI: src    AX: index    CX: index of the last vector
// Y7 to Y14: taps
TEXT ·recirculate8AVX2(SB), NOSPLIT, $0-80
	MOVQ         sum_base+0(FP), BX
	MOVQ         dst_base+24(FP), DI
	MOVQ         dst_len+32(FP), CX
	MOVQ         src_base+48(FP), SI
	MOVQ         taps+72(FP), DX
	VBROADCASTSS 0(DX), Y7
	VBROADCASTSS 4(DX), Y8
	VBROADCASTSS 8(DX), Y9
	VBROADCASTSS 12(DX), Y10
	VBROADCASTSS 16(DX), Y11
	VBROADCASTSS 20(DX), Y12
	VBROADCASTSS 24(DX), Y13
	VBROADCASTSS 28(DX), Y14
	XORQ         AX, AX
	SUBQ         $8, CX

	PCALIGN $32

vectors:
	EIGHT_TAPS
	VADDPS  (BX)(AX*4), Y0, Y0
	VMOVUPS Y0, (BX)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLE     vectors

	// The last vector steps back, and adds to sum only the samples that are new.
	MOVQ CX, AX
	ANDQ $7, CX
	JEQ  done
	EIGHT_TAPS
	LEAQ    lastLanes<>(SB), DX
	VANDPS  (DX)(CX*4), Y0, Y0
	VADDPS  (BX)(AX*4), Y0, Y0
	VMOVUPS Y0, (BX)(AX*4)

done:
	VZEROUPPER
	RET
