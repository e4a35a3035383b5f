{ Each release runs whenever the call before it has succeeded. }
unit Example;

interface

uses
  Windows, SysUtils, Classes;

implementation

procedure GuardInFinally(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := 0;
  try
    Screen := GetDC(0);
    Log.Add(IntToStr(GetDeviceCaps(Screen, HORZRES)));
  finally
    if Screen <> 0 then
      ReleaseDC(0, Screen);
  end;
end;

procedure GuardBeforeTry(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  if Screen <> 0 then
    try
      Log.Add(IntToStr(GetDeviceCaps(Screen, HORZRES)));
    finally
      ReleaseDC(0, Screen);
    end;
  Log.Add('measured');
end;

procedure Search(Names: TStrings);
var
  Found: TSearchRec;
  Status: Integer;
begin
  Status := FindFirst('*.txt', faAnyFile, Found);
  if Status = 0 then
    try
      while Status = 0 do
      begin
        Names.Add(Found.Name);
        Status := FindNext(Found);
      end;
    finally
      FindClose(Found);
    end;
  Names.Add('searched');
end;

end.
