{ Releases keep their order, whatever was acquired first. }
program Example;

uses
  SysUtils, Rig;

procedure ObjectInTheGap;
var
  Page: TRes;
begin
  Lock.Enter;
  Page := TRes.Create('page');
  try
    Page.Work;
  finally
    Lock.Leave;
    Page.Free;
  end;
end;

procedure ObjectFreedUnderTheLock;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  Lock.Enter;
  Page.Work;
  Page.Free;
  Lock.Leave;
end;

begin
  Run('ObjectInTheGap', ObjectInTheGap);
  Run('ObjectFreedUnderTheLock', ObjectFreedUnderTheLock);
end.
