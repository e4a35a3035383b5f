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
  List.Delete(0);
  Jobs.UnlockList;
end;

procedure Search(Names: TStrings);
var
  Found: TSearchRec;
  Status: Integer;
begin
  Status := FindFirst('*.txt', faAnyFile, Found);
  if Status = 0 then
  begin
    Names.Add(Found.Name);
    FindClose(Found);
  end;
end;

procedure Resolution(Log: TStrings);
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  if Screen = 0 then
    Exit;
  Log.Add(IntToStr(GetDeviceCaps(Screen, LOGPIXELSY)));
  ReleaseDC(0, Screen);
end;

end.
