import type { Library } from '../schema.js';
import { CALL, FIELD, PLAIN, POINTER, SAFE, record, safelyTakes, takes } from './terms.js';

/** The Windows API, and the LCL's imitation of it. */
export const windows: readonly Library[] = [
  {
    units: ['Windows', 'LCLType'],
    types: {
      [`BOOL UINT ULONG LONG SHORT WPARAM LPARAM LRESULT LONG_PTR ULONG_PTR DWORD_PTR COLORREF TColorRef HWND HDC HKEY HGDIOBJ
        HBITMAP HBRUSH HFONT HPEN HRGN HICON HCURSOR HMENU HPALETTE HGLOBAL HHOOK`]: PLAIN,
      'TLogFont TTextMetric TPaintStruct TScrollInfo TMsg TBitmapInfo TBitmapInfoHeader TRGBQuad TRGBTriple': record(),
      'PRGBQuad PRGBTriple PBitmapInfo PBitmapInfoHeader': POINTER,
    },
  },
  {
    units: ['Windows', 'LCLIntf'],
    routines: {
      [`GetDC ReleaseDC CreateCompatibleDC CreateCompatibleBitmap DeleteDC DeleteObject SaveDC RestoreDC GetStockObject
        CreateSolidBrush CreatePen CreateRectRgn CreateFontIndirect CombineRgn SelectClipRgn ExcludeClipRect IntersectClipRect
        GetDeviceCaps GetSystemMetrics GetSysColor SetBkColor SetBkMode SetTextColor SetStretchBltMode BitBlt StretchBlt
        FillRect FrameRect DrawFocusRect LineTo TextOut ExtTextOut RGB GetRValue GetGValue GetBValue GetTickCount
        GetKeyState GetFocus GetCapture GetParent GetActiveWindow GetForegroundWindow IsWindow IsWindowVisible
        IsWindowEnabled InvalidateRect PtInRect IsRectEmpty EqualRect`]: SAFE,
      [`InitializeCriticalSection DeleteCriticalSection EnterCriticalSection TryEnterCriticalSection LeaveCriticalSection
        GetCursorPos OffsetRect InflateRect IntersectRect UnionRect SetRect SetRectEmpty`]: safelyTakes('var'),
      'GetClientRect GetWindowRect GetTextMetrics ClientToScreen ScreenToClient DrawEdge DrawFrameControl': safelyTakes(
        'borrow',
        'var',
      ),
      'DrawText GetTextExtentPoint GetTextExtentPoint32': safelyTakes('borrow', 'borrow', 'borrow', 'var'),
      // These run window procedures, which may raise.
      'ShowWindow UpdateWindow RedrawWindow SetWindowPos SetForegroundWindow EnableWindow ReleaseCapture MessageBox':
        CALL,
      // An object cast to an integer lives on in the message or the window.
      'PostMessage PostThreadMessage': safelyTakes('borrow', 'borrow', 'adopt', 'adopt'),
      SendMessage: takes('borrow', 'borrow', 'retain', 'retain'),
      'SetWindowLong SetWindowLongPtr SetProp': takes('borrow', 'borrow', 'retain'),
    },
  },
  {
    units: ['Windows'],
    types: {
      [`TFileTime TSystemTime TWin32FindData TStartupInfo TProcessInformation TSecurityAttributes TOSVersionInfo
        TOverlapped TWindowPlacement`]: record(),
      'LPSTR LPCSTR LPWSTR LPCWSTR LPTSTR LPCTSTR LPVOID PVSFixedFileInfo': POINTER,
    },
    routines: {
      [`GetWindowDC GetDesktopWindow PatBlt DrawIcon DrawIconEx DestroyIcon MulDiv LoWord HiWord MakeLong GetLastError SetLastError
        CloseHandle Sleep WaitForSingleObject SetEvent ResetEvent ReleaseMutex GetCurrentProcess GetCurrentProcessId
        GetModuleHandle GetModuleFileName GetWindowsDirectory GetSystemDirectory GetTempPath GetFileAttributes
        GetFileVersionInfo GlobalAlloc GlobalUnlock GlobalSize OutputDebugString RegCloseKey ZeroMemory FillMemory`]:
        SAFE,
      GetFileVersionInfoSize: safelyTakes('borrow', 'var'),
    },
  },
  {
    units: ['Messages', 'LMessages'],
    types: { 'TMessage TLMessage': record({ 'Msg WParam LParam Result WParamLo WParamHi LParamLo LParamHi': FIELD }) },
  },
];
