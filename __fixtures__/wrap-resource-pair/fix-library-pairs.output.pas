{ The pairs of the RTL, the VCL and Windows. FindClose is due only if FindFirst succeeds. }
unit Example;

interface

uses
  Winapi.Windows, System.SysUtils, System.Classes, System.SyncObjs, Data.DB, Vcl.Graphics;

implementation

procedure Controls(Orders: TDataSet);
begin
  Orders.DisableControls;
  try
    Orders.First;
    while not Orders.Eof do
      Orders.Next;
  finally
    Orders.EnableControls;
  end;
end;

procedure Section(Guard: TCriticalSection; Log: TStrings);
begin
  Guard.Acquire;
  try
    Log.SaveToFile('log.txt');
  finally
    Guard.Release;
  end;
end;

procedure Drawing(Canvas: TCanvas; Picture: TGraphic);
begin
  Canvas.Lock;
  try
    Canvas.Draw(0, 0, Picture);
  finally
    Canvas.Unlock;
  end;
end;

procedure SystemSection(var Guard: TRTLCriticalSection; Log: TStrings);
begin
  EnterCriticalSection(Guard);
  try
    Log.SaveToFile('log.txt');
  finally
    LeaveCriticalSection(Guard);
  end;
end;

procedure Monitor(Log: TStrings);
begin
  TMonitor.Enter(Log);
  try
    Log.SaveToFile('log.txt');
  finally
    TMonitor.Exit(Log);
  end;
end;

procedure IfFree(Guard: TCriticalSection; Log: TStrings);
begin
  if Guard.TryEnter then
  begin
    try
      Log.SaveToFile('log.txt');
    finally
      Guard.Leave;
    end;
  end;
end;

procedure Search(Names: TStrings);
var
  Found: TSearchRec;
begin
  if FindFirst('*.txt', faAnyFile, Found) = 0 then
  begin
    try
      repeat
        Names.Add(Found.Name);
      until FindNext(Found) <> 0;
    finally
      FindClose(Found);
    end;
  end;
end;

function FirstLine(const Path: string): string;
var
  Source: TextFile;
begin
  AssignFile(Source, Path);
  Reset(Source);
  try
    ReadLn(Source, Result);
  finally
    CloseFile(Source);
  end;
end;

procedure AddLine(const Path, Line: string);
var
  Target: TextFile;
begin
  AssignFile(Target, Path);
  if FileExists(Path) then
    Append(Target)
  else
    Rewrite(Target);
  try
    WriteLn(Target, Line);
  finally
    CloseFile(Target);
  end;
end;

procedure Resolution(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  try
    Log.Add(IntToStr(GetDeviceCaps(Screen, LOGPIXELSX)));
  finally
    ReleaseDC(0, Screen);
  end;
end;

end.
