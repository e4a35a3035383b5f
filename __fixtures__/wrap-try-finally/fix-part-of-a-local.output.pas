{ Nothing else can see a field of a local record, or a fixed element of a local array. }
program Example;

uses
  SysUtils, Rig;

procedure InRecord;
var
  Job: record
    Page: TRes;
    Size: Integer;
  end;
begin
  Job.Page := TRes.Create('page');
  try
    Job.Size := Job.Page.Size;
  finally
    Job.Page.Free;
  end;
end;

procedure InArray;
var
  Pages: array[0..1] of TRes;
begin
  Pages[0] := TRes.Create('page');
  try
    Pages[0].Work;
  finally
    Pages[0].Free;
  end;
end;

begin
  Run('InRecord', InRecord);
  Run('InArray', InArray);
end.
