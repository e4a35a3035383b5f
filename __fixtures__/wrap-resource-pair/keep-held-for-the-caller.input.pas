{ Each routine means to return with what it acquired, or releases something else. }
unit Example;

interface

uses
  Windows, SysUtils, Classes, SyncObjs;

implementation

function ColourScreen: HDC;
begin
  Result := GetDC(0);
  if GetDeviceCaps(Result, BITSPIXEL) < 8 then
  begin
    ReleaseDC(0, Result);
    Result := 0;
  end;
end;

function ColourScreenInALocal: HDC;
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  if GetDeviceCaps(Screen, BITSPIXEL) >= 8 then
    Exit(Screen);
  ReleaseDC(0, Screen);
  Result := 0;
end;

function ReadBlock(Source: TStream): Pointer;
begin
  GetMem(Result, 64);
  if Source.Read(Result^, 64) = 64 then
    Exit;
  FreeMem(Result);
  Result := nil;
end;

function OpenLog(var Log: TextFile): Boolean;
begin
  Reset(Log);
  Result := not Eof(Log);
  if not Result then
    CloseFile(Log);
end;

procedure HandOverHand(Current, Next: TCriticalSection; Log: TStrings);
begin
  Next.Enter;
  Log.Add('moved');
  Current.Leave;
end;

end.
