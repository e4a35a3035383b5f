{ The pairs of the RTL, the VCL and Windows. FindClose is due only if FindFirst succeeds. }
unit Example;

interface

uses
  Winapi.Windows, System.SysUtils, System.Classes, System.SyncObjs, Data.DB, Vcl.Graphics;

implementation

procedure Controls(Orders: TDataSet);
begin
  Orders.DisableControls;
  Orders.First;
  while not Orders.Eof do
    Orders.Next;
  Orders.EnableControls;
end;

procedure Section(Guard: TCriticalSection; Log: TStrings);
begin
  Guard.Acquire;
  Log.SaveToFile('log.txt');
  Guard.Release;
end;

procedure Drawing(Canvas: TCanvas; Picture: TGraphic);
begin
  Canvas.Lock;
  Canvas.Draw(0, 0, Picture);
  Canvas.Unlock;
end;

procedure SystemSection(var Guard: TRTLCriticalSection; Log: TStrings);
begin
  EnterCriticalSection(Guard);
  Log.SaveToFile('log.txt');
  LeaveCriticalSection(Guard);
end;

procedure Monitor(Log: TStrings);
begin
  TMonitor.Enter(Log);
  Log.SaveToFile('log.txt');
  TMonitor.Exit(Log);
end;

procedure IfFree(Guard: TCriticalSection; Log: TStrings);
begin
  if Guard.TryEnter then
  begin
    Log.SaveToFile('log.txt');
    Guard.Leave;
  end;
end;

procedure Search(Names: TStrings);
var
  Found: TSearchRec;
begin
  if FindFirst('*.txt', faAnyFile, Found) = 0 then
  begin
    repeat
      Names.Add(Found.Name);
    until FindNext(Found) <> 0;
    FindClose(Found);
  end;
end;

function FirstLine(const Path: string): string;
var
  Source: TextFile;
begin
  AssignFile(Source, Path);
  Reset(Source);
  ReadLn(Source, Result);
  CloseFile(Source);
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
  WriteLn(Target, Line);
  CloseFile(Target);
end;

procedure Resolution(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  Log.Add(IntToStr(GetDeviceCaps(Screen, LOGPIXELSX)));
  ReleaseDC(0, Screen);
end;

end.
