//go:build !purego

#include "textflag.h"

// func firAVX2(dst, src, taps []float32, vector bool)
//
// Even and odd taps have a sum each, which halves the chain of dependent FMAs.
// All three loops add in the same order, so they give the same bits.
//
// DI: dst    SI: src    DX: taps    CX: samples left    BX: number of taps
TEXT ·firAVX2(SB), NOSPLIT, $0-73
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ taps_base+48(FP), DX
	MOVQ taps_len+56(FP), BX
	CMPB vector+72(FP), $0
	JEQ  scalar
	CMPQ BX, $8
	JNE  vectors

	// Eight taps, the usual length, stay in registers.
	VBROADCASTSS 0(DX), Y8
	VBROADCASTSS 4(DX), Y9
	VBROADCASTSS 8(DX), Y10
	VBROADCASTSS 12(DX), Y11
	VBROADCASTSS 16(DX), Y12
	VBROADCASTSS 20(DX), Y13
	VBROADCASTSS 24(DX), Y14
	VBROADCASTSS 28(DX), Y7

	PCALIGN $32

eight:
	CMPQ        CX, $8
	JLT         scalar
	VMULPS      0(SI), Y8, Y0
	VMULPS      4(SI), Y9, Y1
	VFMADD231PS 8(SI), Y10, Y0
	VFMADD231PS 12(SI), Y11, Y1
	VFMADD231PS 16(SI), Y12, Y0
	VFMADD231PS 20(SI), Y13, Y1
	VFMADD231PS 24(SI), Y14, Y0
	VFMADD231PS 28(SI), Y7, Y1
	VADDPS      Y1, Y0, Y0
	VMOVUPS     Y0, (DI)
	ADDQ        $32, SI
	ADDQ        $32, DI
	SUBQ        $8, CX
	JMP         eight

vectors:
	CMPQ   CX, $8
	JLT    scalar
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	XORQ   AX, AX

vectorTaps:
	VBROADCASTSS 0(DX)(AX*4), Y2
	VBROADCASTSS 4(DX)(AX*4), Y3
	VFMADD231PS  0(SI)(AX*4), Y2, Y0
	VFMADD231PS  4(SI)(AX*4), Y3, Y1
	ADDQ         $2, AX
	CMPQ         AX, BX
	JLT          vectorTaps
	VADDPS       Y1, Y0, Y0
	VMOVUPS      Y0, (DI)
	ADDQ         $32, SI
	ADDQ         $32, DI
	SUBQ         $8, CX
	JMP          vectors

scalar:
	TESTQ  CX, CX
	JEQ    done
	VXORPS X0, X0, X0
	VXORPS X1, X1, X1
	XORQ   AX, AX

scalarTaps:
	VMOVSS      0(DX)(AX*4), X2
	VMOVSS      4(DX)(AX*4), X3
	VFMADD231SS 0(SI)(AX*4), X2, X0
	VFMADD231SS 4(SI)(AX*4), X3, X1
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
