{ The try starts where the stored result shows that the resource is held. }
unit Example;

interface

uses
  Windows, SysUtils, Classes, Graphics;

implementation

procedure Prune(Jobs: TThreadList);
var
  List: TList;
begin
  List := Jobs.LockList;
  try
    List.Delete(0);
  finally
    Jobs.UnlockList;
  end;
end;

procedure Search(Names: TStrings);
var
  Found: TSearchRec;
  Status: Integer;
begin
  Status := FindFirst('*.txt', faAnyFile, Found);
  if Status = 0 then
  begin
    try
      Names.Add(Found.Name);
    finally
      FindClose(Found);
    end;
  end;
end;

procedure Resolution(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  if Screen = 0 then
    Exit;
  try
    Log.Add(IntToStr(GetDeviceCaps(Screen, LOGPIXELSY)));
  finally
    ReleaseDC(0, Screen);
  end;
end;

end.
